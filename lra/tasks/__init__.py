"""What a method can be used for: choosing, labelling, completing, searching and mapping."""

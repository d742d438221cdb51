"""Tuning an adapter. All of it but `examples` needs torch, transformers and peft."""

"""Readers of users' files of pairs, questions and thesauri."""

"""Proofs of lower bounds as data, and their checker."""

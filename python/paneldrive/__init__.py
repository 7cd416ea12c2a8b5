"""A virtual LCD panel, which checks a link's pins against its datasheet. docs/verifier/python.md describes it."""

from paneldrive._panel import SimulatedPanel

__all__ = ["SimulatedPanel"]

"""Hydraulics, running gear, slewing and the control sequence, worked out from the model and the frame."""

"""The hydraulic schematic and the control sequence's state diagram."""

"""What a spring is: geometry, sections, ends, materials, units and handbook formulas."""

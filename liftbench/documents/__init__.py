"""What leaves the designer's desk: the bill of materials, costs, drawing sheets and the report."""

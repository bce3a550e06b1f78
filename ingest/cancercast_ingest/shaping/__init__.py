"""The steps that layouts share: match headings, pick out the data rows, type the values, label the rows."""

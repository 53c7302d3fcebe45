# Presses each column of a table of moduli as a chain of springs, held at the bottom row.
# Variables: pressure, height, and the output file for the table of vertical displacements.
{
  columns = NF
  for (c = 1; c <= NF; c++) strain[NR, c] = pressure / $c
}

END {
  spacing = height / (NR - 1)
  for (r = NR - 1; r >= 1; r--)
    for (c = 1; c <= columns; c++)
      u[r, c] = u[r + 1, c] - spacing * (strain[r, c] + strain[r + 1, c]) / 2
  for (r = 1; r <= NR; r++)
    for (c = 1; c <= columns; c++)
      printf("%.12g%s", u[r, c], c < columns ? " " : "\n") > output
}

package org.palpate.report;

import java.util.ArrayList;
import java.util.List;

/** Lays panels out in rows. */
final class Sheet {
  private static final int MARGIN = 8;

  private final List<List<Panel>> rows = new ArrayList<>();

  /** Adds as few rows of even length as hold these panels, at most {@code most} to a row. */
  Sheet add(List<Panel> panels, int most) {
    int count = (panels.size() + most - 1) / most;
    int length = (panels.size() + count - 1) / count;
    for (int i = 0; i < panels.size(); i++) {
      if (i % length == 0) {
        rows.add(new ArrayList<>(List.of(panels.get(i))));
      } else {
        rows.get(rows.size() - 1).add(panels.get(i).after(panels.get(i - 1)));
      }
    }
    return this;
  }

  Picture picture(String name, String caption) {
    int width =
        rows.stream().mapToInt(row -> row.stream().mapToInt(Panel::width).sum()).max().orElse(0);
    int height = rows.stream().mapToInt(Sheet::height).sum();
    Canvas canvas = new Canvas(width + 2 * MARGIN, height + 2 * MARGIN);
    int y = MARGIN;
    for (List<Panel> row : rows) {
      int x = MARGIN;
      for (Panel panel : row) {
        canvas.moveTo(x, y);
        panel.draw(canvas);
        x += panel.width();
      }
      y += height(row);
    }
    return canvas.finish(name, caption);
  }

  private static int height(List<Panel> row) {
    return row.stream().mapToInt(Panel::height).max().orElse(0);
  }
}

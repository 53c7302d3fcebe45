package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/**
 * The headers that programs write above a table of points, and the formats that are refused by
 * name.
 */
class ProgramHeadersTest {
  private static final FieldSpec MODEL =
      FieldSpec.image(
          new Grid(2, 3, 0.5, 0.25, "cm", Grid.Site.NODES), "cm", "vertical displacement");

  @TempDir Path folder;

  /**
   * In a row, X and Y are a point's place in mm, V its displacement in mm, and C and R its column
   * and row in a picture. BAD|GOOD marks the last point.
   */
  private Path table(String header, String row) throws IOException {
    StringBuilder text = new StringBuilder(header).append('¶');
    for (int i = 0; i < 6; i++) {
      text.append(
              row.replaceAll("([^ ,;→]+)/([^ ,;→]+)", i == 5 ? "$1" : "$2")
                  .replace("X", "" + 2.5 * (i % 3))
                  .replace("Y", i < 3 ? "2.5" : "0")
                  .replace("V", "" + (i + 1))
                  .replace("C", "" + (100 + 7 * (i % 3)))
                  .replace("R", i < 3 ? "80" : "87"))
          .append('¶');
    }
    return Files.writeString(
        folder.resolve("scan.txt"), text.toString().replace('¶', '\n').replace('→', '\t'));
  }

  private String read(String header, String row, @Nullable String flags) throws IOException {
    return Given.show(
        Given.reader(flags == null ? "" : flags).read(table(header, row), MODEL).field().toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "x","y","u","v","sigma","x_c","y_c","u_c","v_c"                | C,R,0,77,0.01,X,Y,0,V | unit=mm
      "X"  ,  "Y"  ,  "Z"  ,  "U"  ,  "V"  ,  "x"  ,  "y"  ,  "u"  ,  "v" | X , Y , 0 , 0 , V , C , R , 0 , 77 | unit=mm
      x [px],y [px],v [px],x [mm],y [mm],v [mm]                      | C,R,77,X,Y,V  | y-axis=up
      x_mm,y_mm,v_um,v_cm                                            | X,Y,77,0.V    | y-axis=up
      id;x;y;displacement_x;displacement_y¶;[mm];[mm];[mm];[mm]      | C;X;Y;0;V     | y-axis=up
      x,y,v,sigma¶(mm),(mm),(millimetres),-                          | X,Y,V,1       | y-axis=up
      x in mm;y in mm;v in mm                                        | X;Y;V         | y-axis=up
      x / mm,y / mm,v / mm                                           | X,Y,V         | y-axis=up
      Unit;mm;¶x;y;v                                                 | X;Y;V         | y-axis=up
      `# LengthUnit=MM¶# Thickness [um]: 40¶x y v`                   | X Y V         | y-axis=up
      Coordinates in mm, displacements in µm¶x,y,v                   | X,Y,V000      | y-axis=up
      Plate 3 (mm)¶subset size in pixels 31¶x,y,v                    | X,Y,V         | y-axis=up
      Plate of 5 x 2.5 mm, displacement in cm¶x,y,v                   | X,Y,0.V       | y-axis=up
      % Model,plate.mph¶% Length unit,mm¶% X,Y,u (mm),v (mm)         | X,Y,0,V       |
      % Model: a.mph¶% Length unit: mm¶% x  y  v (mm) @ t=0  v (mm) @ t=1 | X Y 0 V  |
      % Model: a.mph¶% Length unit: mm¶% r   z   u (mm)   w (mm)     | X Y 0 V       |
      "Points_0","Points_1","Points_2","f_12_0","f_12_1","f_12_2"    | X,Y,0,0,V,0   | unit=mm
      "R:0","R:1","Displacement:0","Displacement:1","Points:0","Points:1" | 7,7,0,V,X,Y | unit=mm
      POINTS:1,POINTS:0,U:1,U:0                                      | Y,X,V,0       | unit=mm
      "a:0","a:1","b:0","b:1","Points:0","Points:1"                  | 7,7,V,V,X,Y   | unit=mm var=b pick=1
      `#DaVis 7.2 3D-vector 16 3 2 "" "mm" "" "mm" "" "mm" "displacement" "mm"` | X→Y→0→0→V→0 | y-axis=up
      VARIABLES = "x [mm]"¶"y [mm]"¶"Vx [mm]"¶"Vy [mm]"¶ZONE I=3, J=2 | X Y 0 V      | y-axis=up
      Node Label,COORD-COOR1,COORD-COOR2,U-U1,U-U2                   | C,X,Y,0,V     | y-axis=up unit=mm
      """)
  void theDisplacementIsFoundInItsUnit(String header, String row, @Nullable String flags)
      throws IOException {
    assertThat(read(header, row, flags)).isEqualTo("2 × 3: 0.1 0.2 0.3 0.4 0.5 0.6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `# x→y→u→v→mask`                                   | X→Y→0→9/V→1/0
      `# x→y→u→v→s2n→flags→mask`                         | X→Y→0→9/V→2→0→1/0
      x,y,v,isValid                                      | X,Y,9/V,FALSE/TRUE
      x,y,u,v,Vector type [-]                            | X,Y,0,9/V,2/1
      "u:0","u:1","vtkValidPointMask","Points:0","Points:1" | 0,9/V,0/1,X,Y
      "X","Y","U","V","sigma","x","y","u","v"            | 0/X,0/Y,0,0/V,-1/0.01,C,R,0,0/77
      `#DaVis 8.4 2D-vector 16 3 2 "position" "mm" "position" "mm" "displacement" "mm"` | X→Y→0→0/V
      x [mm];y [mm];x-displacement [mm];y-displacement [mm];Uncertainty V [mm] | X;Y;0;0/V;0
      """)
  void aMarkedPointIsMissing(String header, String row) throws IOException {
    assertThat(read(header, row, "y-axis=up unit=mm")).isEqualTo("2 × 3: 0.1 0.2 0.3 0.4 0.5 NaN");
  }

  @Test
  void aMatrixHasTheUnitOfItsTitle() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("scan.txt"), "# displacement in um\n1000.5 2000 3000\n4000 5000 6000\n");
    assertThat(Given.reader("").read(file, MODEL).field().get(1)).isEqualTo(0.2);
    assertThat(Given.reader("unit=mm").read(file, MODEL).field().get(1)).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `#DaVis 8.4 2D-vector 16 3 2 "position" "mm" "position" "mm" "velocity" "m/s"` | X→Y→0→V | is in 'm/s'
      % Model: a.mph¶% Grid¶0 1 2¶0 1¶% Data           | X Y V    | Spreadsheet
      VARIABLES="x","y","v"¶ZONE I=3, J=2, F=BLOCK     | X Y V    | point format
      % Model: a.mph¶% x y v                           | X Y V+2i | complex value
      """)
  void whatCannotBeReadIsRefused(String header, String row, String cause) {
    assertThatThrownBy(() -> read(header, row, "y-axis=up")).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "scan.xls, d0cf11e0a1b11ae1, as CSV",
    "B0001.vc7, 0000010203, from DaVis",
    "scan.out, 0001020304, from VIC",
    "scan.csv.xz, fd377a585a00, xz archive",
    "scan.plt, 2321544456313132, Tecplot",
    "scan.parquet, 5041523115, to_csv",
    "job.odb, 0001020304, Abaqus"
  })
  void aFormatThatIsNotReadIsNamed(String name, String bytes, String advice) throws IOException {
    Path file = Files.write(folder.resolve(name), HexFormat.of().parseHex(bytes));
    assertThatThrownBy(() -> new Formats().read(file, null))
        .hasMessageContainingAll(name, "does not read", advice);
  }
}

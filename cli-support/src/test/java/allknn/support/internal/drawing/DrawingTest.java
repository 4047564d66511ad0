package allknn.support.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

final class DrawingTest {
  @ParameterizedTest
  @CsvSource({
    "false, 0,    1,     0 0.2 0.4 0.6 0.8 1",
    "false, -17,  33,    -10 0 10 20 30",
    "false, 7,    7,     7",
    "true,  0.9,  60,    1 2 5 10 20 50",
    "true,  0.05, 20000, 0.1 1 10 100 1000 10000",
    "true,  11,   16,    11 12 13 14 15 16",
  })
  void ticksAreRoundValuesWithinTheRange(boolean log, double low, double high, String expected) {
    String ticks =
        new AxisScale(low, high, 500, 0, log)
            .ticks(100).stream()
                .map(tick -> tick.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
    assertThat(ticks).isEqualTo(expected);
  }

  @Test
  void theMiddleOfAnyRangeIsTheMiddlePixel() {
    assertThat(AxisScale.linear(-Double.MAX_VALUE, Double.MAX_VALUE, 0, 10).at(0)).isEqualTo(5);
    assertThat(AxisScale.linear(3, 3, 0, 10).at(3)).isEqualTo(5);
    assertThat(AxisScale.logarithmic(1, 4, 10, 0).at(2)).isEqualTo(5);
  }

  @Test
  void textAndAttributesSurviveAnXmlParser() throws Exception {
    String awkward = "<b a='\"'>&é";
    SvgElement svg = SvgElement.picture(100, 50, "a control code: \001");
    svg.addText(1.006, -20, "start", awkward).set("id", awkward);

    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg.markup())));
    Element text = (Element) parsed.getElementsByTagName("text").item(0);
    assertThat(text.getTextContent()).isEqualTo(awkward);
    assertThat(text.getAttribute("id")).isEqualTo(awkward);
    assertThat(text.getAttribute("x") + " " + text.getAttribute("y")).isEqualTo("1.01 -20");
  }
}

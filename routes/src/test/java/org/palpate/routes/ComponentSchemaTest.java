package org.palpate.routes;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.catalog.EndpointValidationResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Camel's own catalogue, which editors use, reads the entry. */
class ComponentSchemaTest {
  private final CamelCatalog catalog = new DefaultCamelCatalog();

  @BeforeEach
  void addEntry() throws Exception {
    catalog.addComponent("palpate", PalpateComponent.class.getName(), ComponentSchema.json("1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "palpate:sample?model=plate&out=results&count=8&format=mat,tiff&unit=mm",
        "palpate:train?set.train.steps=3&out=run",
        "palpate:check?cases=5&count=9",
        "palpate:events?only=scan-refused"
      })
  void aRightUriPasses(String uri) {
    EndpointValidationResult result = catalog.validateEndpointProperties(uri);
    assertThat(result.getUnknownComponent()).isNull();
    assertThat(result.summaryErrorMessage(false)).isNull();
  }

  @Test
  void aWrongUriFails() {
    EndpointValidationResult result =
        catalog.validateEndpointProperties("palpate:smaple?cont=3&seed=many");
    assertThat(result.getInvalidEnum()).containsKey("operation");
    assertThat(result.getUnknown()).containsExactly("cont");
    assertThat(result.getInvalidInteger()).containsKey("seed");
  }

  @Test
  void everyHeaderIsDescribed() {
    assertThat(catalog.componentModel("palpate").getEndpointHeaders())
        .hasSize(Headers.class.getFields().length)
        .allSatisfy(
            header -> assertThat(header.getDescription()).as(header.getName()).isNotBlank());
  }
}

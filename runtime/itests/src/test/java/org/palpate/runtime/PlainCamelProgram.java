package org.palpate.runtime;

import org.apache.camel.CamelContext;
import org.apache.camel.CatalogCamelContext;
import org.apache.camel.impl.DefaultCamelContext;

/** An application that knows Camel and no class of Palpate. It takes a URI and a scan. */
final class PlainCamelProgram {
  private PlainCamelProgram() {}

  public static void main(String[] arguments) throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.start();
      System.out.println(camel.createProducerTemplate().requestBody(arguments[0], arguments[1]));
      System.out.println(((CatalogCamelContext) camel).getComponentParameterJsonSchema("palpate"));
    }
  }
}

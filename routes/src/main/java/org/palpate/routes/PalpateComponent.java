package org.palpate.routes;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;

/** Palpate's stages as Camel endpoints. */
public final class PalpateComponent extends DefaultComponent {
  private final Catalog catalog;
  private final Progress progress;
  private final WarmModel warm;

  /** A component that finds its services in {@code catalog}. */
  public PalpateComponent(Catalog catalog, Progress progress) {
    this.catalog = catalog;
    this.progress = progress;
    warm = new WarmModel(catalog);
  }

  @Override
  protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
    Map<String, String> options = new LinkedHashMap<>();
    parameters.forEach((key, value) -> options.put(key, value.toString()));
    parameters.clear();
    Processor work =
        name.equals("sample")
            ? new Sampling(options, catalog, warm, progress)
            : new RunStage(RunStage.Stage.named(name), options, catalog, warm, progress);
    return new PalpateEndpoint(uri, this, work);
  }

  @Override
  protected void doStop() throws Exception {
    warm.close();
    super.doStop();
  }
}

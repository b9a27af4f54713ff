package dev.sluice.spring.openapi;

import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limit;
import dev.sluice.SchemaException;
import dev.sluice.SchemaLoader;
import dev.sluice.reactor.Sluice;
import dev.sluice.spring.SluiceAutoConfiguration;
import java.io.IOException;
import java.net.URL;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.util.ClassUtils;

/** Puts a filter before all handlers, if {@code sluice.openapi.file} is set. */
@AutoConfiguration(after = SluiceAutoConfiguration.class)
@ConditionalOnProperty("sluice.openapi.file")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
public final class ContractAutoConfiguration {
  private static final Log LOG = LogFactory.getLog(ContractFilter.class);

  enum Mode {
    ENFORCE,
    REPORT
  }

  ContractAutoConfiguration() {}

  @Bean
  ContractFilter sluiceContractFilter(
      Sluice sluice,
      @Qualifier("sluiceSchemaLoader") SchemaLoader loader,
      @Qualifier("sluiceJsonSchemaOptions") JsonSchemaOptions options,
      ServerCodecConfigurer codecs,
      ApplicationContext application)
      throws IOException {
    Binder properties = Binder.get(application.getEnvironment());
    URL file =
        application
            .getResource(properties.bind("sluice.openapi.file", String.class).get())
            .getURL();
    var schemas =
        new ContractSchemas(
            sluice,
            options,
            properties
                .bind("sluice.json-schema.read-only", JsonSchemaOptions.ReadOnly.class)
                .orElse(JsonSchemaOptions.ReadOnly.REFUSE));
    var operations = new ApiOperations(ApiNode.root(file, loader), schemas);
    if (!schemas.mistakes().isEmpty()) {
      throw new SchemaException(schemas.mistakes());
    }
    if (!schemas.gaps().isEmpty()
        && properties.bind("sluice.deny-warnings", Boolean.class).orElse(false)) {
      throw new SchemaException(schemas.gaps());
    }
    schemas.gaps().forEach(gap -> LOG.warn(gap.toString()));
    if (!properties.bind("sluice.json-schema.assert-formats", Boolean.class).orElse(false)) {
      LOG.warn("The keyword format is not checked; set sluice.json-schema.assert-formats=true");
    }
    var tally =
        new OutcomeCounts(
            ClassUtils.isPresent("io.micrometer.core.instrument.MeterRegistry", null)
                ? OutcomeCounts.Metered.in(application)
                : (operation, outcome) -> {});
    return new ContractFilter(
        operations,
        new BufferedBodies(sluice.limits().get(Limit.DOCUMENT_SIZE), codecs),
        properties.bind("sluice.openapi.mode", Mode.class).orElse(Mode.ENFORCE) == Mode.REPORT,
        tally);
  }
}

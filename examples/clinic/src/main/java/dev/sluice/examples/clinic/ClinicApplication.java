package dev.sluice.examples.clinic;

import dev.sluice.spring.SluiceLoader;
import dev.sluice.spring.SluiceLookup;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The service. Its lookups are all the code that Sluice needs. */
@SpringBootApplication(proxyBeanMethods = false)
public class ClinicApplication {
  /** Starts the service, with Boot's usual flags. */
  public static void main(String[] args) {
    SpringApplication.run(ClinicApplication.class, args);
  }

  @Bean
  SluiceLookup<Long> types(ClinicStore store) {
    return store::existingTypes;
  }

  @Bean
  SluiceLookup<Long> owners(ClinicStore store) {
    return store::existingOwners;
  }

  @Bean
  SluiceLoader<String, ClinicStore.Phone> phones(ClinicStore store) {
    return SluiceLoader.of(store::phones, ClinicStore.Phone::number);
  }
}

package dev.sluice.examples.clinic;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The service. Its lookups are in {@code application.yaml}, so Sluice needs no code. */
@SpringBootApplication(proxyBeanMethods = false)
public class ClinicApplication {
  /** Starts the service, with Boot's usual flags. */
  public static void main(String[] args) {
    SpringApplication.run(ClinicApplication.class, args);
  }
}

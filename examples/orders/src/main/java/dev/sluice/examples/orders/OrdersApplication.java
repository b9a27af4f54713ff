package dev.sluice.examples.orders;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The service. */
@SpringBootApplication(proxyBeanMethods = false)
public class OrdersApplication {
  /** Starts the service, with Boot's usual flags. */
  public static void main(String[] args) {
    SpringApplication.run(OrdersApplication.class, args);
  }
}

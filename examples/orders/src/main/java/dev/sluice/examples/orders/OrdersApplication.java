package dev.sluice.examples.orders;

import dev.sluice.spring.SluiceLookup;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The service. */
@SpringBootApplication(proxyBeanMethods = false)
public class OrdersApplication {
  /** Starts the service, with Boot's usual flags. */
  public static void main(String[] args) {
    SpringApplication.run(OrdersApplication.class, args);
  }

  /** Answers {@code foundIn: customers} and {@code @FoundIn("customers")}. */
  @Bean
  SluiceLookup<Long> customers(OrderStore store) {
    return store::existingCustomers;
  }
}

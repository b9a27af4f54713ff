package dev.sluice.examples.benchmarks;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

/** Twelve small objects, told apart by a tag. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Event.View.class, name = "view"),
  @JsonSubTypes.Type(value = Event.Click.class, name = "click"),
  @JsonSubTypes.Type(value = Event.Scroll.class, name = "scroll"),
  @JsonSubTypes.Type(value = Event.Search.class, name = "search"),
  @JsonSubTypes.Type(value = Event.Add.class, name = "add"),
  @JsonSubTypes.Type(value = Event.Remove.class, name = "remove"),
  @JsonSubTypes.Type(value = Event.Checkout.class, name = "checkout"),
  @JsonSubTypes.Type(value = Event.Purchase.class, name = "purchase"),
  @JsonSubTypes.Type(value = Event.Refund.class, name = "refund"),
  @JsonSubTypes.Type(value = Event.Login.class, name = "login"),
  @JsonSubTypes.Type(value = Event.Logout.class, name = "logout"),
  @JsonSubTypes.Type(value = Event.Rate.class, name = "rate")
})
public sealed interface Event {
  record View(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String page,
      @NotNull @Min(0) Integer seconds)
      implements Event {}

  record Click(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String target,
      @NotNull @Min(0) Integer position)
      implements Event {}

  record Scroll(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String page,
      @NotNull @Min(0) Integer depth)
      implements Event {}

  record Search(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String query,
      @NotNull @Min(0) Integer hits)
      implements Event {}

  record Add(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String sku,
      @NotNull @Min(0) Integer quantity)
      implements Event {}

  record Remove(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String sku,
      @NotNull @Min(0) Integer quantity)
      implements Event {}

  record Checkout(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String cart,
      @NotNull @Min(0) Integer items)
      implements Event {}

  record Purchase(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String order,
      @NotNull @Min(0) Integer cents)
      implements Event {}

  record Refund(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String order,
      @NotNull @Min(0) Integer cents)
      implements Event {}

  record Login(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String method,
      @NotNull @Min(0) Integer attempts)
      implements Event {}

  record Logout(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String reason,
      @NotNull @Min(0) Integer minutes)
      implements Event {}

  record Rate(
      @NotNull @Min(1) Long id,
      @NotNull @Size(min = 1) String user,
      @NotNull @Size(max = 80) String sku,
      @NotNull @Min(0) Integer stars)
      implements Event {}
}

package dev.sluice.examples.kotlin

import dev.sluice.Checker
import dev.sluice.Schemas
import jakarta.validation.constraints.AssertTrue
import jakarta.validation.constraints.Max
import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import java.time.LocalDate
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestInstance
import org.springframework.boot.runApplication
import tools.jackson.databind.json.JsonMapper

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SignupsTest {
  data class Seat(val day: LocalDate, @field:Max(9) val row: Int = 1)

  data class Span(val from: Int, val to: Int) {
    @AssertTrue fun isOrdered() = from <= to
  }

  private val application =
      runApplication<Signups>(
          "--server.address=127.0.0.1",
          "--server.port=0",
          "--spring.main.banner-mode=off",
          "--logging.level.root=off",
      )

  @AfterAll fun stop() = application.close()

  private fun post(json: String): String {
    val port = application.environment.getRequiredProperty("local.server.port")
    val request =
        HttpRequest.newBuilder(URI("http://127.0.0.1:$port/signups"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofString())
        .body()
  }

  private fun faults(json: String) =
      JsonMapper.shared().readTree(post(json))["errors"].values().map {
        it["pointer"].asString() + " " + it["code"].asString()
      }

  @Test
  fun defaultValuesFillWhatIsMissing() {
    val json = """{"email": "a@example.org", "name": "Al"}"""

    assertThat(post(json))
        .isEqualTo(
            """{"email":"a@example.org","name":"Al","seats":1,"referrer":"direct","topics":["news"]}"""
        )
    assertThat(faults(json)).containsExactly("/email already_exists")
  }

  @Test
  fun aDefaultValueThatBreaksItsConstraintMakesTheKeyRequired() {
    assertThat(faults("{}")).containsExactly("/email required", "/name required")
  }

  @Test
  fun onlyANullableTypeTakesNull() {
    assertThat(faults("""{"email": null, "name": "Bo", "referrer": null, "topics": null}"""))
        .containsExactly("/email required", "/topics required")
  }

  @Test
  fun constraintsCountOnFieldsParametersAndTypeArguments() {
    val long = "x".repeat(21)

    assertThat(
            faults("""{"email": "b", "name": "Bo", "seats": 0, "referrer": "$long", "topics": [""]}""")
        )
        .containsExactly(
            "/email format",
            "/seats too_small",
            "/referrer too_long",
            "/topics/0 required",
        )
  }

  @Test
  fun aDataClassIsReadWithoutSpringToo() {
    val result = Checker.of(Schemas.of(Seat::class.java)).check(mapOf("day" to "2024-05-10"))

    assertThat(result.`as`(Seat::class.java)).isEqualTo(Seat(LocalDate.of(2024, 5, 10), 1))
  }

  @Test
  fun aConstraintOnAGetterIsJudgedWithoutAProvider() {
    val checker = Checker.of(Schemas.of(Span::class.java))

    assertThat(checker.check(mapOf("from" to 1, "to" to 2)).isValid).isTrue()
    assertThat(checker.check(mapOf("from" to 2, "to" to 1)).violations().map { it.path() })
        .containsExactly("/ordered")
  }
}

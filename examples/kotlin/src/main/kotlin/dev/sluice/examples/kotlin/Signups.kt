package dev.sluice.examples.kotlin

import dev.sluice.AbsentFrom
import dev.sluice.spring.SluiceLookup
import dev.sluice.spring.Sluiced
import jakarta.validation.constraints.Email
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import java.util.concurrent.ConcurrentHashMap
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Bean
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RestController
import reactor.core.publisher.Flux

/** Types say what may be null, default values what may be missing, and annotations the rest. */
data class Signup(
    @field:Email @field:AbsentFrom("emails") val email: String,
    @field:NotBlank val name: String = "",
    @field:Min(1) val seats: Int = 1,
    @param:Size(max = 20) val referrer: String? = "direct",
    val topics: List<@NotBlank String> = listOf("news"),
)

/** Takes each email address once. */
@RestController
@SpringBootApplication(proxyBeanMethods = false)
class Signups {
  private val taken = ConcurrentHashMap.newKeySet<String>()

  @PostMapping("/signups")
  suspend fun signUp(@Sluiced signup: Signup): Signup = signup.also { taken += it.email }

  @Bean fun emails() = SluiceLookup<String> { asked -> Flux.fromIterable(asked intersect taken) }
}

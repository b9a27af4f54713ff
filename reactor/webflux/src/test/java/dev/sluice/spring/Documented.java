package dev.sluice.spring;

import static dev.sluice.spring.Sluiced.From.FORM;
import static dev.sluice.spring.Sluiced.From.QUERY;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.spring.Members.Member;
import dev.sluice.spring.Members.Search;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.Map;
import org.springdoc.core.annotations.ParameterObject;
import org.springdoc.core.models.GroupedOpenApi;
import org.springframework.context.annotation.Bean;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;

/** Routes for {@link OpenApiTest}, beside those of {@link Members}. */
@RestController
class Documented {
  /** springdoc names a component after this class. */
  record TreeInput(int size) {}

  @Bean
  static GroupedOpenApi group() {
    return GroupedOpenApi.builder().group("trees").pathsToMatch("/trees").build();
  }

  @Bean
  static Schema tree() {
    return Schemas.parse(
        """
        type: ref
        ref: node
        definitions:
          label: {type: string, maxLength: 9}
          node:
            type: object
            keys:
              next: {type: ref, ref: node, optional: true}
              pair: {type: array, list: [{type: ref, ref: label}, {type: integer}]}
        """);
  }

  @Bean
  static Schema filter() {
    return Schemas.parse(
        """
        type: object
        definitions:
          code: {type: string, maxLength: 3}
        keys:
          code: {type: ref, ref: code, optional: true}
          sort: {type: string, values: [up, down], description: The order}
          page: {type: integer, greater: 0, optional: true}
        """);
  }

  @Bean
  static Schema labels() {
    return Schemas.parse("{type: object, entries: {type: string}}");
  }

  @PostMapping("/trees")
  void plant(@Sluiced("tree") JsonNode tree) {}

  @GetMapping("/sizes")
  TreeInput size() {
    return new TreeInput(1);
  }

  @GetMapping("/filter")
  @Parameter(name = "page", description = "From 1")
  void filter(
      @ParameterObject @Sluiced(value = "filter", from = QUERY) Search filter,
      @RequestParam String token) {}

  @GetMapping("/labels")
  void labels(@Sluiced(value = "labels", from = QUERY) Map<String, String> labels) {}

  @RequestMapping(
      path = "/either",
      method = {RequestMethod.PUT, RequestMethod.PATCH})
  void either(@Sluiced("member") JsonNode member) {}

  @PatchMapping(path = "/never", consumes = "application/merge-patch+json")
  void never(@Sluiced(value = "member", partial = Sluiced.Partial.NEVER) JsonNode member) {}

  @PostMapping(path = "/lines", consumes = App.NDJSON)
  void lines(@Sluiced("member") Flux<Member> members) {}

  @PostMapping("/photos")
  void photo(@Sluiced(value = "member", from = FORM) Member member, @RequestPart FilePart photo) {}

  @PostMapping(path = "/shared", headers = "X-Kind=member")
  void sharedByMembers(@Sluiced("member") JsonNode member) {}

  @PostMapping(path = "/shared", headers = "X-Kind=seat")
  void sharedBySeats(@Sluiced("seat") JsonNode seat) {}

  @PostMapping("/invitations")
  @Operation(summary = "Invites a member")
  @ApiResponse(responseCode = "200", description = "Invited")
  @ApiResponse(responseCode = "400", description = "Not a possible member")
  void invite(@RequestBody(description = "Whom to invite") @Sluiced("member") Member member) {}

  @PostMapping("/example/parameter")
  void exampleOnParameter(
      @RequestBody(content = @Content(examples = @ExampleObject(name = "Al", value = "{}")))
          @Sluiced("member")
          Member member) {}

  @PostMapping("/example/method")
  @Operation(
      requestBody =
          @RequestBody(
              description = "A member",
              content = @Content(examples = @ExampleObject(name = "Al", value = "{}"))))
  void exampleOnMethod(@Sluiced("member") Member member) {}

  @PostMapping("/own")
  @RequestBody(
      content =
          @Content(
              schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = Member.class)))
  void own(@Sluiced("member") Member member) {}

  @PostMapping("/hidden")
  void hidden(@Parameter(hidden = true) @Sluiced("member") Member member) {}
}

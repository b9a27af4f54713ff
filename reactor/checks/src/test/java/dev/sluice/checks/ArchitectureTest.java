package dev.sluice.checks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sluice.Checker;
import dev.sluice.Schema;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String[] CORE = {
    "dev.sluice", "dev.sluice.spi", "dev.sluice.types", "dev.sluice.internal.."
  };
  private static final JavaClasses SLUICE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice");

  private static final JavaClasses INTERNAL = SLUICE.that(resideInAPackage("..internal.."));

  /** The packages below dev.sluice.internal, from the ground up. */
  private static final List<List<String>> FLOORS =
      List.of(
          List.of("data", "format", "net", "number", "regex", "template", "text", "time"),
          List.of("model"),
          List.of("run"),
          List.of("bind", "reference", "report", "describe", "export"),
          List.of("types"),
          List.of("compile"),
          List.of("classes", "files", "jsonschema"));

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy(CORE)
        .layer("engine")
        .definedBy("dev.sluice.reactor..")
        .layer("webflux")
        .definedBy("dev.sluice.spring..")
        .layer("kafka")
        .definedBy("dev.sluice.kafka..")
        .layer("service-tests")
        .definedBy("dev.sluice.servicetests..")
        .layer("cli")
        .definedBy("dev.sluice.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("engine")
        .mayOnlyAccessLayers("core")
        .whereLayer("webflux")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("kafka")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("service-tests")
        .mayOnlyAccessLayers("core", "engine")
        .whereLayer("cli")
        .mayOnlyAccessLayers("core", "engine", "service-tests")
        .check(SLUICE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "cel", "protobuf", "r2dbc", "spring.openapi"})
  void anExtensionUsesOnlyPublicApi(String module) {
    assertThat(dependenciesOf("dev.sluice." + module + "..").map(Dependency::getTargetClass))
        .isNotEmpty()
        .noneMatch(used -> used.getName().startsWith("dev.sluice.") && isInternal(used));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
    reactor: bind compile data format model net regex report run types
    spring: classes data files jsonschema run http waiting
    kafka: compile data report run waiting
    servicetests: data format model run fetch
    cli: compile data files format jsonschema model report run types waiting
    """)
  void aModuleUsesOnlyTheInternalsThatAreSharedWithIt(String module, String shared) {
    String own = "dev.sluice." + module + ".";
    assertThat(
            dependenciesOf(own + ".")
                .map(each -> each.getTargetClass().getPackageName())
                .filter(
                    name ->
                        name.startsWith("dev.sluice.")
                            && name.contains(".internal.")
                            && !name.startsWith(own))
                .map(name -> name.replaceFirst(".*\\.internal\\.(\\w+).*", "$1"))
                .distinct())
        .containsExactlyInAnyOrder(shared.split(" "));
  }

  @Test
  void everyInternalPackageOfCoreStandsOnAFloor() {
    assertThat(SLUICE.that(resideInAPackage("dev.sluice.internal..")))
        .map(JavaClass::getPackageName)
        .allMatch(name -> floorOf(name) >= 0);
  }

  @Test
  void aPackageUsesNoFloorAboveItsOwn() {
    assertThat(
            dependenciesOf("dev.sluice.internal..")
                .filter(
                    use ->
                        floorOf(use.getTargetClass().getPackageName())
                            > floorOf(use.getOriginClass().getPackageName())))
        .isEmpty();
  }

  @Test
  void theCompilerKnowsNoTypeOrOptionByName() {
    noClasses()
        .that()
        .resideInAPackage("dev.sluice.internal.compile")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.sluice.internal.types..")
        .check(SLUICE);
  }

  @Test
  void noFloorReachesUpThroughTheFacade() {
    noClasses()
        .that()
        .resideInAPackage("dev.sluice.internal..")
        .should()
        .dependOnClassesThat(
            belongToAnyOf(Schemas.class, SchemaLoader.class, Checker.class)
                .or(resideInAPackage("dev.sluice.types")))
        .check(SLUICE);
  }

  @Test
  void theFloorsUseASchemaOnlyAsData() {
    assertThat(
            SLUICE.that(resideInAPackage("dev.sluice.internal..")).stream()
                .flatMap(
                    each ->
                        Stream.concat(
                            each.getMethodCallsFromSelf().stream(),
                            each.getMethodReferencesFromSelf().stream()))
                .filter(call -> call.getTargetOwner().isAssignableTo(Schema.class))
                .map(call -> call.getName()))
        .contains("type", "options")
        .doesNotContain("describe", "toJsonSchema", "toData", "toJson", "toYaml");
  }

  @Test
  void plainValuesKnowNoSchema() {
    assertThat(
            dependenciesOf("dev.sluice.internal..")
                .filter(use -> floorOf(use.getOriginClass().getPackageName()) == 0)
                .map(Dependency::getTargetClass)
                .filter(used -> used.getName().startsWith("dev.sluice.") && !isInternal(used))
                .map(JavaClass::getSimpleName))
        .containsOnly("Limit", "Limits", "LimitException", "CouldNotCheckException", "ValueReader");
  }

  @Test
  void internalPackagesFormNoCircle() {
    slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(INTERNAL);
  }

  @Test
  void noInternalPackageHasMoreThanFortyFiles() {
    assertThat(internalFiles().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(40));
  }

  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            SLUICE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void coreKnowsNoReactor() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("reactor..", "io.netty..")
        .check(SLUICE);
  }

  @ParameterizedTest
  @CsvSource({
    "org.springframework.., dev.sluice.spring..",
    "org.apache.kafka.., dev.sluice.kafka..",
    "org.junit.., dev.sluice.servicetests",
    "picocli.., dev.sluice.cli..",
    "org.natty.., dev.sluice.internal.time..",
    "com.github.jknack.., dev.sluice.internal.template.."
  })
  void aHeavyLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SLUICE);
    assertThat(SLUICE.stream().flatMap(each -> each.getDirectDependenciesFromSelf().stream()))
        .anyMatch(use -> resideInAnyPackage(library).test(use.getTargetClass()));
  }

  @Test
  void whatRunsOnEventLoopsNeverCallsBlock() {
    assertThat(
            SLUICE.that(resideInAnyPackage("dev.sluice.reactor..", "dev.sluice.spring..")).stream()
                .flatMap(each -> each.getMethodCallsFromSelf().stream()))
        .noneMatch(
            call ->
                call.getTargetOwner().getPackageName().startsWith("reactor.")
                    && call.getName().matches("block.*|toIterable|toStream"));
  }

  @Test
  void publicMethodsShowNoInternalType() {
    assertThat(
            SLUICE.stream()
                .filter(
                    each -> each.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(each))
                .flatMap(each -> each.getCodeUnits().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    method ->
                        method.getAllInvolvedRawTypes().stream()
                            .anyMatch(ArchitectureTest::isInternal)))
        .isEmpty();
  }

  /** Returns -1 for a package that is on no floor, such as a public one. */
  private static int floorOf(String packageName) {
    String name = packageName.replaceFirst("^dev\\.sluice\\.internal\\.(\\w+).*", "$1");
    return IntStream.range(0, FLOORS.size())
        .filter(floor -> FLOORS.get(floor).contains(name))
        .findFirst()
        .orElse(-1);
  }

  private static Stream<Dependency> dependenciesOf(String packages) {
    return SLUICE.that(resideInAPackage(packages)).stream()
        .flatMap(each -> each.getDirectDependenciesFromSelf().stream());
  }

  private static Stream<JavaClass> internalFiles() {
    return INTERNAL.stream().filter(JavaClass::isTopLevelClass);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.sluice.*\\.internal\\b.*");
  }
}

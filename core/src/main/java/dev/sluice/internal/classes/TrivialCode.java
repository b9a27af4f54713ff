package dev.sluice.internal.classes;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reads byte code to see whether a constructor or accessor does nothing but move values. Reflection
 * cannot tell a record with a compact constructor from one without. Code that cannot be read is not
 * trivial.
 */
final class TrivialCode {
  private static final String CONSTRUCTOR = "<init>";

  /** Gives a field a constant, a boxed one, or an empty container. */
  private static final Pattern INITIALIZER =
      Pattern.compile(
          "load0 (constant|enum|static java/\\S+|constant call java/lang/\\w+\\.valueOf\\(.\\)\\S+"
              + "|call java/util/(List|Set|Map|Optional|Collections)\\.\\w+\\(\\)\\S+"
              + "|new (java/util/\\w+(List|Set|Map)) dup call \\3\\.<init>\\(\\)V) put \\S+ ");

  private static final ClassValue<Map<String, String>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Map<String, String> computeValue(Class<?> type) {
          return methods(type);
        }
      };

  private TrivialCode() {}

  /** Whether a record's constructor puts each argument into its field. */
  static boolean storesArguments(Constructor<?> constructor) {
    Class<?> record = constructor.getDeclaringClass();
    var expected = new StringBuilder("load0 call java/lang/Record.<init>()V ");
    int slot = 1;
    for (RecordComponent component : record.getRecordComponents()) {
      expected
          .append("load0 load")
          .append(slot)
          .append(" put ")
          .append(component.getName())
          .append(' ');
      slot += Type.getType(component.getType()).getSize();
    }
    return code(record, CONSTRUCTOR + Type.getConstructorDescriptor(constructor))
        .equals(expected + "return");
  }

  /** Whether the constructor without parameters only gives fields simple initial values. */
  static boolean onlyInitializes(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    if (parent == null || type == Record.class) {
      return true;
    }
    String start = "load0 call " + Type.getInternalName(parent) + ".<init>()V ";
    String code = code(type, CONSTRUCTOR + "()V");
    return code.startsWith(start)
        && INITIALIZER.matcher(code.substring(start.length())).replaceAll("").equals("return")
        && onlyInitializes(parent);
  }

  static boolean onlySets(Method setter, String field) {
    String sets = "load0 load1 put " + field;
    return List.of(sets + " return", sets + " load0 return").contains(code(setter));
  }

  static boolean onlyGets(Method getter, String field) {
    return code(getter).equals("load0 get " + field + " return");
  }

  private static String code(Method method) {
    return code(method.getDeclaringClass(), method.getName() + Type.getMethodDescriptor(method));
  }

  private static String code(Class<?> type, String signature) {
    return BY_CLASS.get(type).getOrDefault(signature, "");
  }

  /** Returns the instructions of each method as words, by its name and descriptor. */
  private static Map<String, String> methods(Class<?> type) {
    var node = new ClassNode();
    try (InputStream file = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      if (file != null) {
        new ClassReader(file).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      return Map.of();
    }
    return node.methods.stream()
        .collect(
            Collectors.toMap(
                method -> method.name + method.desc,
                method ->
                    Stream.of(method.instructions.toArray())
                        .map(instruction -> word(instruction, type))
                        .collect(Collectors.joining(" "))));
  }

  private static String word(AbstractInsnNode instruction, Class<?> host) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof VarInsnNode variable && opcode <= Opcodes.ALOAD) {
      return "load" + variable.var;
    } else if (instruction instanceof MethodInsnNode call) {
      return "call " + call.owner + "." + call.name + call.desc;
    } else if (instruction instanceof FieldInsnNode field) {
      return switch (opcode) {
        case Opcodes.GETFIELD -> "get " + field.name;
        case Opcodes.PUTFIELD -> "put " + field.name;
        case Opcodes.GETSTATIC -> isEnumConstant(field, host) ? "enum" : "static " + field.owner;
        default -> "other";
      };
    } else if (instruction instanceof TypeInsnNode made && opcode == Opcodes.NEW) {
      return "new " + made.desc;
    } else if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.LDC) {
      return "constant";
    }
    return opcode == Opcodes.DUP
        ? "dup"
        : opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN ? "return" : "other";
  }

  private static boolean isEnumConstant(FieldInsnNode field, Class<?> host) {
    try {
      return Class.forName(
              Type.getObjectType(field.owner).getClassName(), false, host.getClassLoader())
          .getDeclaredField(field.name)
          .isEnumConstant();
    } catch (ReflectiveOperationException unknown) {
      return false;
    }
  }
}

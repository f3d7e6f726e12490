package io.github.petrel.support;

import java.io.IOException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Copies a mapper's class file as a top-level interface with a twin's types and no code. */
final class TwinWriter extends ClassVisitor {
  private static final String RETURNS_FUTURE = ")Lio/vertx/core/Future<";

  private TwinWriter(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  static byte[] write(Class<?> type, Twin twin) throws IOException {
    for (Class<?> parent : type.getInterfaces()) {
      twin.of(parent);
    }
    Remapper names =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            return twin.rename(name.replace('/', '.')).replace('.', '/');
          }

          @Override
          public Object mapValue(Object value) {
            return value instanceof String text ? twin.renameIn(text) : super.mapValue(value);
          }
        };
    ClassWriter out = new ClassWriter(0);
    new ClassReader(type.getName()).accept(new ClassRemapper(new TwinWriter(out), names), 0);
    return out.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    if ((access & Opcodes.ACC_ABSTRACT) == 0) {
      return null;
    }
    int at = signature == null ? -1 : signature.indexOf(RETURNS_FUTURE);
    if (at < 0) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    // Only a stock twin still has a Future here: it returns what the Future would hold.
    String item = signature.substring(at + RETURNS_FUTURE.length(), signature.length() - 2);
    String result = item.equals("Ljava/lang/Void;") ? "V" : item;
    String erased = result.startsWith("T") ? "Ljava/lang/Object;" : result.replaceAll("<.*>", "");
    return super.visitMethod(
        access,
        name,
        descriptor.substring(0, descriptor.indexOf(')') + 1) + erased,
        signature.substring(0, at + 1) + result,
        exceptions);
  }

  @Override
  public void visitNestHost(String host) {}

  @Override
  public void visitNestMember(String member) {}

  @Override
  public void visitOuterClass(String owner, String name, String descriptor) {}

  @Override
  public void visitInnerClass(String name, String outer, String inner, int access) {}
}

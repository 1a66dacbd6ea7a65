package dev.posterra.compatibility;

import dev.posterra.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** The compiled library as a user may see it: without code, and without what is private or {@link Internal}. */
final class PublicApi {
    private final Map<String, ClassNode> compiled = new TreeMap<>();
    private final Map<String, ClassNode> types = new TreeMap<>();
    private final Set<String> withHiddenDuties = new TreeSet<>();

    PublicApi() {
        try (Stream<Path> files = Files.walk(Path.of(Internal.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                compiled.put(type.name, type);
            }
        } catch (IOException | URISyntaxException unreadable) {
            throw new IllegalStateException(unreadable);
        }
        compiled.values().stream().filter(type -> isApi(type.name)).forEach(type -> types.put(type.name, type));
        types.values().forEach(this::strip);
    }

    private boolean isApi(String name) {
        ClassNode type = compiled.get(name);
        if (type == null || !isExposed(type.access, type.invisibleAnnotations)) {
            return false;
        }
        if (name.contains("$")) {
            return isApi(name.substring(0, name.lastIndexOf('$')));
        }
        ClassNode ofPackage = compiled.get(name.substring(0, name.lastIndexOf('/')) + "/package-info");
        return ofPackage == null || !isMarked(ofPackage.invisibleAnnotations);
    }

    private static boolean isExposed(int access, List<AnnotationNode> annotations) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
                && (access & Opcodes.ACC_SYNTHETIC) == 0
                && !isMarked(annotations);
    }

    private static boolean isMarked(List<AnnotationNode> annotations) {
        return annotations != null
                && annotations.stream().anyMatch(mark -> mark.desc.equals(Type.getDescriptor(Internal.class)));
    }

    private void strip(ClassNode type) {
        if (type.permittedSubclasses == null
                && type.methods.stream()
                        .anyMatch(method ->
                                (method.access & Opcodes.ACC_ABSTRACT) != 0 && isMarked(method.invisibleAnnotations))) {
            withHiddenDuties.add(type.name);
        }
        type.methods.removeIf(method -> !isExposed(method.access, method.invisibleAnnotations));
        type.fields.removeIf(field -> !isExposed(field.access, field.invisibleAnnotations));
        // SigTest cannot read type annotations such as @Nullable, and would pass over the rest of their class.
        type.methods.forEach(method -> method.visibleTypeAnnotations = null);
        type.fields.forEach(field -> field.visibleTypeAnnotations = null);
        type.innerClasses.removeIf(inner -> !types.containsKey(inner.name));
        type.nestMembers = null;
        type.permittedSubclasses = null;
    }

    Collection<String> names() {
        return types.keySet();
    }

    int memberCount() {
        return types.values().stream()
                .mapToInt(type -> type.methods.size() + type.fields.size())
                .sum();
    }

    /** For a test to change. */
    ClassNode type(Class<?> type) {
        return types.get(Type.getInternalName(type));
    }

    /** The types that are not sealed, and that a user could implement only with methods that are internal. */
    Set<String> withHiddenDuties() {
        return withHiddenDuties;
    }

    /** As "A shows B", each type in a signature that is neither API nor of the JDK or JSpecify. */
    Set<String> leaks() {
        Set<String> leaks = new TreeSet<>();
        for (ClassNode type : types.values()) {
            type.accept(new ClassRemapper(new ClassNode(), new Remapper(Opcodes.ASM9) {
                @Override
                public String map(String used) {
                    if (!types.containsKey(used) && !used.startsWith("java/") && !used.startsWith("org/jspecify/")) {
                        leaks.add(type.name + " shows " + used);
                    }
                    return used;
                }
            }));
        }
        return leaks;
    }

    void writeClasses(Path folder) {
        try {
            for (ClassNode type : types.values()) {
                ClassWriter writer = new ClassWriter(0);
                type.accept(writer);
                Path file = folder.resolve(type.name + ".class");
                Files.createDirectories(file.getParent());
                Files.write(file, writer.toByteArray());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

package org.skang.cli.api;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import java.lang.annotation.Annotation;
import java.lang.constant.Constable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.internal.Internal;

/**
 * Lists what code outside the project can use of some classes, one {@link Promises entry} to a line. ArchUnit finds the
 * classes and reads {@code @Internal}, which is not kept at run time. Reflection gives the rest.
 */
final class JavaApi {
    private static final Set<String> OF_EVERY_CLASS = Set.of("equals", "hashCode", "toString", "peer", "setPeer");

    /** Types, their supertypes, and the members that they declare or inherit from a type that is not listed. */
    final SortedSet<String> declared = new TreeSet<>();

    /** The members that a type inherits from a listed one, so that a member may move up without breaking a promise. */
    final SortedSet<String> inherited = new TreeSet<>();

    /** Classes, and methods as reflection prints them, that are in the project and are not for applications. */
    private final Set<String> hidden = new HashSet<>();

    JavaApi(JavaClasses classes, ClassLoader loader) throws ClassNotFoundException {
        for (JavaClass type : classes) {
            if (type.isAnnotatedWith(Internal.class) || type.getPackageName().matches(".*\\.(internal|cli)\\b.*")) {
                hidden.add(type.getName());
            }
            type.getMembers().stream()
                    .filter(member -> member.isAnnotatedWith(Internal.class))
                    .map(JavaMember::getFullName)
                    .forEach(hidden::add);
        }
        for (JavaClass each : classes) {
            String name = each.getName();
            Class<?> type = hidden.contains(name) ? null : Class.forName(name, false, loader);
            if (type != null && isVisible(type)) {
                list(type);
            }
        }
    }

    private void list(Class<?> type) {
        String name = text(type);
        boolean isOpen = isOpen(type);
        boolean isAbstract = Modifier.isAbstract(type.getModifiers())
                && constructors(type).findAny().isPresent();
        String kind = type.isAnnotation() ? "annotation" : type.isInterface() ? "interface" : "class";
        boolean isInner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        declared.add(Promises.entry(
                name + " is " + (isInner ? "inner " : "") + kind + variables(type.getTypeParameters()),
                access(type.getModifiers()),
                isOpen ? "" : "final",
                isAbstract ? "abstract" : ""));
        List<Class<?>> ancestry = ancestry(type);
        ancestry.stream()
                .flatMap(each -> Stream.concat(
                        Stream.ofNullable(each.getGenericSuperclass()), Stream.of(each.getGenericInterfaces())))
                .filter(parent -> !isOfEveryKind(raw(parent)) && isVisible(raw(parent)))
                .forEach(parent -> declared.add(name + " extends " + text(parent)));
        constructors(type).forEach(constructor -> declared.add(entry(type, constructor)));
        for (Member member : members(ancestry)) {
            Class<?> owner = member.getDeclaringClass();
            if (isOpen && member instanceof Method method && isLeftToSubclasses(method)) {
                declared.add(name + Promises.REQUIRES + erasure(method));
            }
            if (isUsable(member, isOpen)
                    && !(Modifier.isStatic(member.getModifiers()) && owner.isInterface() && owner != type)) {
                (owner == type || !isVisible(owner) ? declared : inherited).add(entry(type, member));
            }
        }
    }

    private boolean isUsable(Member member, boolean isOpen) {
        return (Modifier.isPublic(member.getModifiers()) || (isOpen && Modifier.isProtected(member.getModifiers())))
                && !OF_EVERY_CLASS.contains(member.getName())
                && !hidden.contains(fullName(member));
    }

    /** As ArchUnit spells it. */
    private static String fullName(Member member) {
        String name = member.getDeclaringClass().getName() + "."
                + (member instanceof Constructor<?> ? "<init>" : member.getName());
        return member instanceof Executable code
                ? name + joined(Stream.of(code.getParameterTypes()).map(Class::getName), "(", ")")
                : name;
    }

    private boolean isVisible(Class<?> type) {
        return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                && !hidden.contains(type.getName())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isLeftToSubclasses(Method method) {
        return Modifier.isAbstract(method.getModifiers())
                && !method.getDeclaringClass().equals(Annotation.class)
                && !(method.getDeclaringClass().isAnnotation() && method.getDefaultValue() != null);
    }

    /** Whether code outside the package can extend or implement it. */
    private static boolean isOpen(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || constructors(type).findAny().isPresent());
    }

    private static boolean isOfEveryKind(Class<?> type) {
        return type == Object.class || type == Constable.class;
    }

    private static Stream<Constructor<?>> constructors(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors())
                .filter(each -> Modifier.isPublic(each.getModifiers()) || Modifier.isProtected(each.getModifiers()));
    }

    /** The type, its superclasses, and then its interfaces, each before those that it extends. */
    private static List<Class<?>> ancestry(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            all.addAll(List.of(all.get(i).getInterfaces()));
        }
        return Stream.iterate(0, i -> i < all.size(), i -> i + 1)
                .filter(i -> all.lastIndexOf(all.get(i)) == i)
                .<Class<?>>map(all::get)
                .toList();
    }

    /** The fields and methods that nothing earlier in the ancestry overrides. */
    private static List<Member> members(List<Class<?>> ancestry) {
        Map<String, Member> members = new LinkedHashMap<>();
        for (Class<?> each : ancestry) {
            Stream.of(each.getDeclaredFields()).forEach(field -> members.putIfAbsent(field.getName(), field));
            Stream.of(each.getDeclaredMethods())
                    .filter(method -> !method.isSynthetic())
                    .forEach(method -> members.putIfAbsent(erasure(method), method));
            // A bridge either overrides a generic method, or republishes one of a class that is not public.
            Stream.of(each.getDeclaredMethods())
                    .filter(method -> method.isBridge() && !isRepublished(method))
                    .forEach(method -> members.putIfAbsent(erasure(method), method));
        }
        return members.values().stream().filter(member -> !member.isSynthetic()).toList();
    }

    private static boolean isRepublished(Method bridge) {
        Class<?> parent = bridge.getDeclaringClass().getSuperclass();
        return parent != null
                && Stream.of(parent.getMethods())
                        .anyMatch(method -> erasure(method).equals(erasure(bridge))
                                && !Modifier.isAbstract(method.getModifiers())
                                && !Modifier.isPublic(method.getDeclaringClass().getModifiers()));
    }

    private static String entry(Class<?> type, Member member) {
        int modifiers = member.getModifiers();
        boolean isStatic = Modifier.isStatic(modifiers);
        boolean isFinal = Modifier.isFinal(modifiers) && (member instanceof Field || isOpen(type));
        String signature = member instanceof Executable code
                ? signature(code)
                : member.getName() + " " + text(((Field) member).getGenericType());
        return Promises.entry(
                text(type) + (isStatic ? " static " : " has ") + signature, access(modifiers), isFinal ? "final" : "");
    }

    private static String signature(Executable code) {
        String parameters = joined(Stream.of(code.getGenericParameterTypes()).map(JavaApi::text), "(", ")");
        List<String> checked = Stream.of(code.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(JavaApi::text)
                .sorted()
                .toList();
        return (code instanceof Method ? code.getName() : "new")
                + variables(code.getTypeParameters())
                + (code.isVarArgs() ? parameters.replaceFirst("\\[]\\)$", "...)") : parameters)
                + (code instanceof Method method ? " " + text(method.getGenericReturnType()) : "")
                + (checked.isEmpty() ? "" : " throws " + String.join(", ", checked));
    }

    private static String erasure(Method method) {
        return method.getName() + joined(Stream.of(method.getParameterTypes()).map(JavaApi::text), "(", ")");
    }

    private static String variables(TypeVariable<?>[] variables) {
        Stream<String> each = Stream.of(variables)
                .map(variable -> (variable.getName() + " extends "
                                + Arrays.stream(variable.getBounds())
                                        .map(JavaApi::text)
                                        .collect(Collectors.joining(" & ")))
                        .replaceFirst(" extends Object$", ""));
        return variables.length == 0 ? "" : joined(each, "<", ">");
    }

    private static String access(int modifiers) {
        return Modifier.isProtected(modifiers) ? "protected" : "";
    }

    private static String joined(Stream<String> parts, String open, String close) {
        return parts.collect(Collectors.joining(", ", open, close));
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static String text(Type type) {
        return type.getTypeName().replaceAll("\\b(org\\.skang\\.|java\\.(lang|util)\\.(?=[A-Z]))", "");
    }
}

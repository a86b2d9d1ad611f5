package org.lindstedt.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Node.Op;

/**
 * Turns syntax into graph nodes: resolves names, expands functions, and carries delays down to the variables. A lag is the
 * node of the time by which an expression is delayed.
 */
final class Translator {
    private static final List<String> NOT_ANALYTIC =
            List.of("abs", "heav", "if", "min", "max", "sign", "flr", "ceil", "mod", "not");
    private static final List<String> NOISE = List.of("ran", "normal", "poisson");
    private static final List<String> UNSUPPORTED =
            List.of("atan2", "erf", "erfc", "besselj", "bessely", "besseli", "lgamma", "shift", "del_shft");
    private static final int STEPS = 20 * Limits.NODES;

    private final GraphBuilder graph = new GraphBuilder();
    private final Map<String, Definition> definitions;
    private final List<String> variables;
    private final List<String> symbolic;
    private final Map<String, Integer> expanded = new HashMap<>();
    private final Set<String> open = new LinkedHashSet<>();
    private int depth;
    private int steps;

    /** What may be named: anything, a guess's parameters and t (as zero), or only constants. */
    enum Scope {
        EQUATION,
        GUESS,
        CONSTANT
    }

    /** The values of a function's arguments, and the lag by which the whole expression is delayed. */
    private record Context(Scope scope, Map<String, Integer> arguments, int lag) {}

    /** The symbolic parameters stay unknowns, and the others take their values. */
    Translator(Map<String, Definition> definitions, List<String> variables, List<String> symbolic) {
        this.definitions = definitions;
        this.variables = variables;
        this.symbolic = symbolic;
    }

    Graph translate(List<Syntax> expressions, Scope scope) {
        return graph.build(expressions.stream()
                .mapToInt(e -> translate(e, new Context(scope, Map.of(), zero(e.at()))))
                .toArray());
    }

    /** Evaluates in doubles what does not depend on the state, and blames the input if that fails. */
    static Evaluator<Double> inDoubles(Graph graph, double parameter) {
        try {
            return new Evaluator<>(graph, Fields.doubles(), parameter);
        } catch (Operations.Undefined e) {
            throw e.node().at().error("this is undefined, or larger than the limit of 1e308");
        }
    }

    /** The value of the graph of one constant. */
    static double doubleValue(Graph constant) {
        return inDoubles(constant, 0).fixed(constant.outputs()[0]);
    }

    private int zero(Token at) {
        return graph.number(BigDecimal.ZERO, at);
    }

    private int translate(Syntax syntax, Context context) {
        if (++depth > 4 * Limits.NESTING) {
            throw syntax.at().error("definitions nest deeper than the limit of " + Limits.NESTING);
        }
        if (++steps > STEPS) {
            throw syntax.at().error("the equations expand past the limit of " + Limits.NODES + " operations");
        }
        try {
            if (syntax instanceof Syntax.Literal literal) {
                return graph.number(literal.value(), literal.at());
            } else if (syntax instanceof Syntax.Power power) {
                return graph.power(translate(power.base(), context), translate(power.exponent(), context), power.at());
            } else if (syntax instanceof Syntax.Chain chain) {
                return chain(chain, context);
            } else if (syntax instanceof Syntax.Reference reference) {
                return reference(reference, context);
            }
            throw syntax.at().error(((Syntax.Refused) syntax).reason());
        } finally {
            depth--;
        }
    }

    private int chain(Syntax.Chain chain, Context context) {
        int value = graph.number(chain.isSum() ? BigDecimal.ZERO : BigDecimal.ONE, chain.at());
        for (Syntax.Part part : chain.parts()) {
            Op op = chain.isSum()
                    ? (part.inverted() ? Op.SUBTRACT : Op.ADD)
                    : part.inverted() ? Op.DIVIDE : Op.MULTIPLY;
            value = graph.binary(op, value, translate(part.value(), context), part.at());
        }
        return value;
    }

    private int reference(Syntax.Reference use, Context context) {
        Token at = use.at();
        Optional<String> found = resolve(at, context);
        if (found.isEmpty()) {
            return builtIn(use, context);
        }
        Integer argument = context.arguments.get(found.get());
        if (argument != null) {
            checkPlain(use, "an argument");
            return argument;
        }
        Definition definition = Objects.requireNonNull(definitions.get(found.get()));
        Definition.Kind kind = definition.kind();
        if (!use.arguments().isEmpty() && kind != Definition.Kind.FUNCTION && isBuiltIn(at)) {
            return builtIn(use, context);
        }
        if ((context.scope == Scope.CONSTANT && kind != Definition.Kind.NUMBER && kind != Definition.Kind.FUNCTION)
                || (context.scope == Scope.GUESS && definition.isVariable())) {
            throw at.error("this value must be a constant, and cannot depend on '" + at.text()
                    + "'; define a derived parameter on a line of its own, as in !b = 2*a");
        }
        if (definition.isConstant()) {
            checkPlain(use, "a parameter");
            return symbolic.contains(definition.name()) && context.scope == Scope.EQUATION
                    ? graph.leaf(Op.PARAMETER, symbolic.indexOf(definition.name()), at)
                    : expand(definition, at, new Context(Scope.CONSTANT, Map.of(), zero(at)));
        }
        if (use.primes() > definition.order()) {
            throw at.error("the model has no equation for this derivative of '" + at.text() + "'");
        }
        return kind == Definition.Kind.FUNCTION ? call(definition, use, context) : delayed(definition, use, context);
    }

    private Optional<String> resolve(Token at, Context context) {
        return Names.inScope(at, context.arguments.keySet(), definitions.keySet());
    }

    private static void checkPlain(Syntax.Reference use, String what) {
        String name = use.at().text();
        if (use.primes() > 0 || !use.arguments().isEmpty()) {
            throw use.at()
                    .error("'" + name + "' is " + what + ", which has no derivative or delay; for a product write "
                            + name + "*(...)");
        }
    }

    private int call(Definition function, Syntax.Reference use, Context context) {
        checkCount(use, function.formals().size());
        Map<String, Integer> arguments = new TreeMap<>();
        for (int i = 0; i < use.arguments().size(); i++) {
            arguments.put(function.formals().get(i), translate(use.arguments().get(i), context));
        }
        return expand(function, use.at(), new Context(context.scope, arguments, context.lag));
    }

    private static void checkCount(Syntax.Reference use, int wanted) {
        int count = use.arguments().size();
        if (count != wanted) {
            boolean comma = count > wanted
                    && use.arguments().stream().skip(1).anyMatch(a -> a.at().isNumber() && !a.at().spaced());
            throw use.at()
                    .error("'" + use.at().text() + "' takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                            + ", not " + count + (comma ? "; if that is a decimal comma, write a point" : ""));
        }
    }

    /** A variable, a derivative or a named expression, at time t or at the time given. */
    private int delayed(Definition definition, Syntax.Reference use, Context context) {
        int lag = context.lag;
        if (!use.arguments().isEmpty()) {
            checkCount(use, 1);
            lag = graph.binary(
                    Op.ADD, lag, lag(use, context), use.arguments().get(0).at());
        }
        int first = variables.indexOf(definition.name());
        if (use.primes() < definition.order()) {
            return graph.tap(Op.STATE, first + use.primes(), lag, use.at());
        }
        return definition.isVariable() && !graph.is(lag, 0)
                ? graph.tap(Op.RATE, first + use.primes() - 1, lag, use.at())
                : expand(definition, use.at(), new Context(context.scope, Map.of(), lag));
    }

    /** The lag in x(t - lag): the terms beside t, with their signs turned. */
    private int lag(Syntax.Reference use, Context context) {
        List<Syntax.Part> parts = new ArrayList<>();
        flatten(use.arguments().get(0), true, parts);
        Syntax.Part time = parts.stream()
                .filter(part -> part.inverted() && isTime(part.value(), context))
                .findFirst()
                .orElseThrow(() -> use.at()
                        .error("the time of '" + use.at().text() + "' must have the form t - delay; "
                                + "for a product write " + use.at().text() + "*(...)"));
        parts.remove(time);
        return chain(new Syntax.Chain(use.at(), true, parts), context);
    }

    private static void flatten(Syntax syntax, boolean inverted, List<Syntax.Part> into) {
        if (syntax instanceof Syntax.Chain chain && chain.isSum()) {
            chain.parts().forEach(part -> flatten(part.value(), inverted ^ part.inverted(), into));
        } else {
            into.add(new Syntax.Part(syntax.at(), inverted, syntax));
        }
    }

    private boolean isTime(Syntax syntax, Context context) {
        return (syntax.isName("t") || syntax.isName("T"))
                && resolve(syntax.at(), context).isEmpty();
    }

    private int expand(Definition definition, Token at, Context context) {
        String key = definition.name() + " " + context.scope + context.arguments + context.lag;
        Integer value = expanded.get(key);
        if (value == null) {
            if (!open.add(definition.name())) {
                throw at.error("a recursive definition: " + String.join(" uses ", open) + " uses " + definition.name());
            }
            value = translate(definition.body(), context);
            open.remove(definition.name());
            expanded.put(key, value);
        }
        return value;
    }

    private static boolean isBuiltIn(Token at) {
        return Names.BUILT_IN.contains(at.text().toLowerCase(Locale.ROOT));
    }

    private int builtIn(Syntax.Reference use, Context context) {
        Token at = use.at();
        String name = at.text().equals("\u03C0") ? "pi" : at.text().toLowerCase(Locale.ROOT);
        if (name.equals("t") && context.scope == Scope.GUESS) {
            return zero(at);
        }
        Optional<GuessFunction> rough = GuessFunction.of(name, use.arguments().size());
        if (context.scope == Scope.GUESS && rough.isPresent()) {
            double[] values =
                    Doubles.of(use.arguments(), argument -> doubleValue(graph.build(translate(argument, context))));
            return graph.number(BigDecimal.valueOf(rough.get().apply(values)), at);
        }
        if (!Names.BUILT_IN.contains(name) || use.primes() > 0) {
            throw at.error(refusal(at.text(), name, context));
        }
        checkCount(use, name.equals("pi") ? 0 : name.equals("delay") ? 2 : 1);
        if (name.equals("pi")) {
            return graph.leaf(Op.PI, 0, at);
        }
        Syntax first = use.arguments().get(0);
        if (name.equals("delay")) {
            if (!context.arguments.isEmpty() && usesArgument(first, context)) {
                throw first.at().error("a function's argument cannot be delayed: pass the delayed value instead");
            }
            int lag =
                    graph.binary(Op.ADD, context.lag, translate(use.arguments().get(1), context), at);
            return translate(first, new Context(context.scope, context.arguments, lag));
        }
        Elementary function =
                name.startsWith("log") ? Elementary.LN : Elementary.valueOf(name.toUpperCase(Locale.ROOT));
        int value = graph.function(function, translate(first, context), at);
        return name.equals("log10")
                ? graph.binary(Op.DIVIDE, value, graph.function(function, graph.number(BigDecimal.TEN, at), at), at)
                : value;
    }

    private boolean usesArgument(Syntax syntax, Context context) {
        return syntax.references()
                .anyMatch(use -> resolve(use.at(), context)
                        .filter(context.arguments::containsKey)
                        .isPresent());
    }

    private String refusal(String written, String name, Context context) {
        if (name.equals("t")) {
            return "explicit time is not supported: t may appear only as in x(t - delay)";
        } else if (NOT_ANALYTIC.contains(name)) {
            return "'" + written + "' is not analytic, and the series needs every derivative: use a smooth function";
        } else if (NOISE.contains(name)) {
            return "noise (" + written + ") is not supported: the equations must be deterministic";
        } else if (UNSUPPORTED.contains(name)) {
            return "the function '" + written + "' is not supported";
        }
        List<String> known = new ArrayList<>(context.arguments.keySet());
        known.addAll(definitions.keySet());
        known.addAll(Names.BUILT_IN);
        return "unknown name '" + written + "'" + Names.suggestion(written, known);
    }
}

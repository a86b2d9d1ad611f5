package org.lindstedt.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.series.QuadraticSystem.Atom;
import org.lindstedt.series.QuadraticSystem.Form;
import org.lindstedt.series.QuadraticSystem.Kind;
import org.lindstedt.series.QuadraticSystem.Operand;
import org.lindstedt.series.QuadraticSystem.Signal;

/**
 * Assembles a {@link QuadraticSystem}. Linear operations cost nothing here: they stay as weighted sums until a product
 * needs one, and then all that it takes at one lag is delayed as a single signal.
 */
final class SystemBuilder<T> {
    private final Field<T> field;
    private final int dimension;
    private final List<Signal<T>> signals = new ArrayList<>();
    private final List<Operand<T>> operands = new ArrayList<>();
    private final List<Atom> atoms = new ArrayList<>();
    private final Map<String, Term> terms = new HashMap<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private int made;

    enum Symbol {
        SUM,
        /** A signal, still to be delayed by its lag. */
        SIGNAL,
        ATOM,
        OPERAND,
        PARAMETER,
        OMEGA
    }

    /** A series with no constant term. */
    final class Term {
        private final int id = made++;
        private final Symbol symbol;
        private final int index;
        private final int lag;
        private final List<Part> parts = new ArrayList<>();
        /** The operand that holds this term, once there is one. */
        private int operand = -1;

        private Term(Symbol symbol, int index, int lag) {
            this.symbol = symbol;
            this.index = index;
            this.lag = lag;
        }

        /** Adds to a sum that is not yet in use. */
        Term plus(T weight, Term term) {
            if (!field.isZero(weight) && !term.isZero()) {
                parts.add(new Part(weight, term));
            }
            return this;
        }

        boolean isZero() {
            return symbol == Symbol.SUM && parts.isEmpty();
        }
    }

    private final class Part {
        final T weight;
        final Term term;

        Part(T weight, Term term) {
            this.weight = weight;
            this.term = term;
        }
    }

    /** A multiple of an operand. */
    record Factor<T>(T scale, int operand) {}

    SystemBuilder(Field<T> field, int dimension) {
        this.field = field;
        this.dimension = dimension;
        for (int i = 0; i < 2 * dimension; i++) {
            signal(i < dimension ? Kind.VARIABLE : Kind.RATE, Map.of(i % dimension, field.one()), -1, 0);
        }
    }

    /** An empty sum, which can hold only terms made before it. */
    Term sum() {
        return new Term(Symbol.SUM, 0, -1);
    }

    Term leaf(Symbol symbol, int index, int lag) {
        return terms.computeIfAbsent(symbol + " " + index + " " + lag, key -> new Term(symbol, index, lag));
    }

    /** Terms 0 ... count - 1 of Taylor's formula for a signal at a lag that moves. */
    List<Term> frozen(int source, int lag, int count) {
        List<Term> series = new ArrayList<>();
        for (int power = 0; power < count; power++) {
            series.add(leaf(Symbol.SIGNAL, signal(Kind.FROZEN, Map.of(source, field.one()), lag, power), -1));
        }
        return series;
    }

    private int signal(Kind kind, Map<Integer, T> source, int lag, int power) {
        signals.add(new Signal<>(kind, Mix.of(field, source), lag, power));
        return signals.size() - 1;
    }

    /** An atom whose factors {@link #close} will give, so that a series can be defined through itself. */
    Term open() {
        atoms.add(new Atom(-1, -1, false));
        return leaf(Symbol.ATOM, atoms.size() - 1, -1);
    }

    /** Makes the atom left * right, or if it is integrated, the integral of right d(left). */
    void close(Term atom, int left, int right, boolean integrated) {
        atoms.set(atom.index, new Atom(integrated ? weighted(left) : left, right, integrated));
    }

    private int weighted(int operand) {
        return indices.computeIfAbsent("weighted " + operand, key -> {
            operands.add(new Operand<>(form(Map.of(leaf(Symbol.OPERAND, operand, -1), field.one())), true));
            return operands.size() - 1;
        });
    }

    Term product(Term a, Term b) {
        if (a.isZero() || b.isZero()) {
            return sum();
        }
        Factor<T> x = factor(a);
        Factor<T> y = factor(b);
        int index =
                indices.computeIfAbsent(Math.min(x.operand, y.operand) + " " + Math.max(x.operand, y.operand), key -> {
                    atoms.add(new Atom(x.operand, y.operand, false));
                    return atoms.size() - 1;
                });
        Term atom = leaf(Symbol.ATOM, index, -1);
        return sum().plus(field.multiply(x.scale, y.scale), atom);
    }

    /** The term as a multiple of an operand, so that x, 2 x and 1 + x share one. */
    Factor<T> factor(Term term) {
        T scale = field.one();
        Term core = term;
        while (core.operand < 0 && core.parts.size() == 1) {
            scale = field.multiply(scale, core.parts.get(0).weight);
            core = core.parts.get(0).term;
        }
        return new Factor<>(scale, operand(core));
    }

    /** The operand that is exactly this term. */
    int operand(Term term) {
        if (term.operand < 0) {
            operands.add(new Operand<>(form(flatten(term)), false));
            term.operand = operands.size() - 1;
        }
        return term.operand;
    }

    /** The term as a sum of leaves and of the operands that exist. */
    private Map<Term, T> flatten(Term root) {
        NavigableMap<Term, T> pending = new TreeMap<>(Comparator.comparingInt(term -> term.id));
        Map<Term, T> leaves = new LinkedHashMap<>();
        pending.put(root, field.one());
        while (!pending.isEmpty()) {
            Map.Entry<Term, T> top = pending.pollLastEntry();
            Term term = top.getKey();
            if (term.operand >= 0 || term.symbol != Symbol.SUM) {
                leaves.put(term.operand >= 0 ? leaf(Symbol.OPERAND, term.operand, -1) : term, top.getValue());
            } else {
                term.parts.forEach(
                        part -> pending.merge(part.term, field.multiply(top.getValue(), part.weight), field::add));
            }
        }
        return leaves;
    }

    private Form<T> form(Map<Term, T> leaves) {
        Map<Integer, Map<Integer, T>> byLag = new TreeMap<>();
        leaves.forEach((term, weight) -> {
            if (term.symbol == Symbol.SIGNAL) {
                byLag.computeIfAbsent(term.lag, lag -> new TreeMap<>()).put(term.index, weight);
            }
        });
        Map<Integer, T> inputs = new TreeMap<>();
        byLag.forEach((lag, sources) -> {
            if (lag < 0) {
                sources.forEach((source, weight) -> inputs.merge(source, weight, field::add));
            } else if (sources.size() == 1) {
                sources.forEach((source, weight) -> inputs.merge(delayed(source, lag), weight, field::add));
            } else {
                inputs.put(delayed(signal(Kind.COMBINATION, sources, -1, 0), lag), field.one());
            }
        });
        return new Form<>(
                Mix.of(field, inputs),
                Mix.of(field, select(leaves, Symbol.ATOM)),
                Mix.of(field, select(leaves, Symbol.OPERAND)),
                select(leaves, Symbol.PARAMETER).getOrDefault(0, field.zero()),
                select(leaves, Symbol.OMEGA).getOrDefault(0, field.zero()));
    }

    private int delayed(int source, int lag) {
        return indices.computeIfAbsent(
                source + " delayed " + lag, key -> signal(Kind.DELAYED, Map.of(source, field.one()), lag, 0));
    }

    private NavigableMap<Integer, T> select(Map<Term, T> leaves, Symbol symbol) {
        NavigableMap<Integer, T> selected = new TreeMap<>();
        leaves.forEach((term, weight) -> {
            if (term.symbol == symbol) {
                selected.put(term.index, weight);
            }
        });
        return selected;
    }

    /** g - x', with each operand replaced by its own form. */
    private Form<T> equation(int variable, Term rate) {
        Map<Term, T> leaves = flatten(rate);
        leaves.merge(leaf(Symbol.SIGNAL, dimension + variable, -1), field.negate(field.one()), field::add);
        for (int o = operands.size() - 1; o >= 0; o--) {
            T weight = leaves.remove(leaf(Symbol.OPERAND, o, -1));
            if (weight != null) {
                Form<T> form = operands.get(o).form();
                substitute(leaves, weight, form.signals(), Symbol.SIGNAL);
                substitute(leaves, weight, form.atoms(), Symbol.ATOM);
                substitute(leaves, weight, form.operands(), Symbol.OPERAND);
                leaves.merge(leaf(Symbol.PARAMETER, 0, -1), field.multiply(weight, form.parameter()), field::add);
            }
        }
        return form(leaves);
    }

    private void substitute(Map<Term, T> leaves, T weight, Mix<T> mix, Symbol symbol) {
        for (int i = 0; i < mix.indices().length; i++) {
            leaves.merge(leaf(symbol, mix.indices()[i], -1), field.multiply(weight, mix.weights()[i]), field::add);
        }
    }

    QuadraticSystem<T> build(List<Term> rates, int[] phases) {
        List<Form<T>> equations = IntStream.range(0, dimension)
                .mapToObj(i -> equation(i, rates.get(i)))
                .toList();
        return new QuadraticSystem<>(new Complexes<>(field), signals, operands, atoms, equations, phases);
    }
}

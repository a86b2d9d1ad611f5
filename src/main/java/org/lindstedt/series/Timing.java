package org.lindstedt.series;

import java.util.ArrayList;
import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.hopf.Bifurcation;

/**
 * The series of omega and of each phase lag s = omega lag, which the rates and delays multiply by. A lag of -1 stands for
 * omega. Their newest order is provisional until the next step finds its p and omega.
 */
final class Timing<T> {
    private final Complexes<T> complexes;
    private final Field<T> field;
    private final int step;
    private final int width;
    private final Lanes<T> lanes;
    private final List<T> omega = new ArrayList<>();
    private final List<Complex<Kernel.Tape<T>>> tapes = new ArrayList<>();
    private T[] phases;

    Timing(Bifurcation<T> onset, int step, int width) {
        this.field = onset.field();
        this.complexes = new Complexes<>(field);
        this.step = step;
        this.width = width;
        this.lanes = new Lanes<>(complexes, width);
        this.phases = Vectors.zeros(field, onset.multipliers().length);
        omega.add(onset.omega());
        for (int lag = -1; lag < phases.length; lag++) {
            tapes.add(lanes.tape());
            Lanes.set(tape(lag), 0, lanes.zero());
        }
    }

    /** The lanes of a band. */
    int width() {
        return width;
    }

    List<T> omega() {
        return omega;
    }

    /** Row r > 0 is order r step of omega, or r times that of s, in every lane. All bands share these tapes. */
    Complex<Kernel.Tape<T>> tape(int lag) {
        return tapes.get(lag + 1);
    }

    /** Adds a provisional order. */
    void extend(T[] provisional) {
        omega.add(field.zero());
        phases = provisional;
        record();
    }

    /** Gives the newest order its omega, and shifts its phase lags. */
    void revise(T newest, T[] shifts) {
        T[] provisional = phases;
        omega.set(omega.size() - 1, newest);
        phases = Vectors.of(field, shifts.length, lag -> field.add(provisional[lag], shifts[lag]));
        record();
    }

    private void record() {
        int order = omega.size() - 1;
        for (int lag = -1; lag < phases.length && order % step == 0; lag++) {
            Complex<T> entry = complexes.real(
                    lag < 0 ? omega.get(order) : field.multiply(phases[lag], field.valueOf(order / step)));
            Lanes.set(tape(lag), order / step, lanes.of(lane -> entry));
        }
    }
}

package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;

/**
 * The digits that survive when the recursion runs in a field as it stands, with no guard digits.
 *
 * @param referenceDigits the digits of the run that the others are measured against
 * @param epsilon where the Padé sums are taken: about twice the radius of convergence
 * @param runs one for each field
 */
public record PrecisionStudy(int referenceDigits, BigDecimal epsilon, List<Run> runs) implements Serializable {
    /**
     * Copies the list.
     *
     * @param referenceDigits the digits of the reference run
     * @param epsilon where the sums are taken
     * @param runs the runs
     */
    public PrecisionStudy {
        runs = List.copyOf(runs);
    }

    /**
     * The run in one field.
     *
     * @param field its name
     * @param digits its precision
     * @param orders a row for each order that it reached and at which the parameter has a term
     */
    public record Run(String field, int digits, List<Row> orders) implements Serializable {
        /**
         * Copies the list.
         *
         * @param field the field's name
         * @param digits its precision
         * @param orders the rows
         */
        public Run {
            orders = List.copyOf(orders);
        }
    }

    /**
     * The right significant digits at one order. Where the true value is zero, the entry is NaN.
     *
     * @param order the order j
     * @param parameter those of p<sub>j</sub>
     * @param smallestHarmonic those of the reference variable's smallest harmonic
     * @param pade those of the Padé sum of the parameter's series to that order
     */
    public record Row(int order, double parameter, double smallestHarmonic, double pade) implements Serializable {}
}

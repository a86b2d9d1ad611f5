import org.jspecify.annotations.NullMarked;

/** Poincaré-Lindstedt series of the limit cycles of delay differential equations. Start at {@link org.lindstedt.Lindstedt}. */
@NullMarked
module org.lindstedt {
    requires transitive org.apfloat;
    requires static transitive org.jspecify;
    requires ch.obermuhlner.math.big;
    requires com.google.gson;
    requires ejml.core;
    requires ejml.ddense;
    requires static info.picocli;
    requires static rings;

    exports org.lindstedt;
    exports org.lindstedt.error;
    exports org.lindstedt.field;
    exports org.lindstedt.result;
}

import org.lindstedt.Expression
import org.lindstedt.ModelBuilder
import org.lindstedt.field.Elementary

/** Builds rings of neurons of several sizes, in which each inhibits the next, and finds where they start to oscillate. */
fun main() {
    val gain = Expression.of("gain")
    val tau = Expression.of("tau")
    for (size in listOf(3, 5, 7)) {
        val x = List(size) { Expression.of("x$it") }
        var ring = ModelBuilder().parameter("tau", "1").parameter("gain", "1.1")
        for (i in x.indices) {
            val input = x[(i + size - 1) % size].delayed(tau).apply(Elementary.TANH)
            ring = ring.equation("x$i", x[i].negate() - gain * input)
        }
        val point = ring.build().digits(20).expand(4).hopfPoint()
        println("$size neurons: tau = ${point.value}, ${point.criticality()}")
    }
}

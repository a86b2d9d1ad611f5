// Prints the exact series of Wright's equation.
import org.lindstedt.Lindstedt

def series = Lindstedt.of("par a=1; x' = -a*x(t-1)*(1+x)").field('exact').digits(20).expand(4)
[0, 2, 4].each { j ->
    println "a_$j = ${series.parameter().formulas()[j]} = ${series.parameter()[j]}"
}

import org.apache.spark.{SparkConf, SparkContext}
import org.lindstedt.result.Format
import org.lindstedt.{Lindstedt, Sweep}

import scala.jdk.CollectionConverters._

/** Spreads a sweep over Spark, one shard to a task. It runs locally unless spark-submit names a master. */
object SparkSweep {
  def main(args: Array[String]): Unit = {
    val hutchinson = Lindstedt.of("par tau=1, r=1; init x=1; x' = r*x*(1 - x(t - tau))")
    val sweep = hutchinson.threads(1).sweep("r", "1", "3", 9, 20)
    val shards = 4

    val conf = new SparkConf().setAppName("lindstedt sweep")
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[*]").set("spark.driver.host", "127.0.0.1").set("spark.ui.enabled", "false")
    }
    val spark = new SparkContext(conf.set("spark.log.level", "WARN"))
    val points =
      try spark.parallelize(1 to shards, shards).flatMap(sweep.shard(_, shards).run().asScala).collect().sortBy(_.index)
      finally spark.stop()

    points.foreach(point => println(s"r = ${point.at}: tau = ${point.series.hopfPoint.value}"))
    def saved(point: Sweep.Point) = point.series.toString(Format.JSON)
    assert(points.toSeq.map(saved) == sweep.run().asScala.map(saved))
    println("Spark's series equal those of a plain run.")
  }
}

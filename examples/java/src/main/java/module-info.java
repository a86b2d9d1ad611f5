module example {
    requires org.lindstedt;
}

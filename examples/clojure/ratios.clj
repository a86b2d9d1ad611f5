;; Estimates a radius of convergence from the coefficients, and compares it with the library's own estimate.
(import org.lindstedt.Lindstedt java.nio.file.Path)

(def series
  (-> (Path/of "../car-following.ode" (into-array String []))
      Lindstedt/read
      (.digits 60)
      (.expand 100)))

;; Coefficients are a list of BigDecimals. The parameter is even in eps, so the ratios skip an order.
(let [tau (vec (.parameter series))]
  (doseq [j [20 60 100]]
    (println "order" j "gives" (Math/sqrt (abs (with-precision 20 (/ (tau (- j 2)) (tau j))))))))

(let [study (.convergence series)]
  (println "the radius is" (str (.radius study)) "+-" (str (.uncertainty study))))

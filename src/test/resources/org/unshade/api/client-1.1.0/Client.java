import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.SparkSession;
import org.unshade.api.Unshade;

/** Calls every method of the API. Client.class was compiled against release 1.1.0. */
public final class Client implements BiFunction<SparkSession, String, List<Long>> {
  @Override
  public List<Long> apply(SparkSession spark, String folder) {
    Unshade unshade = Unshade.on(spark);
    unshade.with("subjects", 2).with("voxel-size", 12).simulate(folder + "/cohort");
    List<String> scans = List.of(folder + "/cohort/manifest.tsv");
    return List.of(
        (long) unshade.train(scans, folder + "/model.json"),
        unshade
            .with("method", "n3")
            .with("rounds", 2)
            .with("format", "parquet")
            .correct(scans, folder + "/out")
            .where("status = 'done' AND rounds <= 2")
            .count(),
        unshade.with("methods", "n4,none").compare(scans, folder + "/ranked").count(),
        unshade.report(folder + "/out").count(),
        (long) unshade.export(folder + "/out", folder + "/images"));
  }
}

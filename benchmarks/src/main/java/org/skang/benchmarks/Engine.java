package org.skang.benchmarks;

/** The databases that cases run on. */
enum Engine {
    H2("H2", "SYSTEM_RANGE(?, ?) AS numbers (n)", "ANALYZE TABLE "),
    POSTGRES("PostgreSQL", "generate_series(?, ?) AS numbers (n)", "VACUUM ANALYZE ");

    final String title;
    final String numbers;
    final String analyze;

    Engine(String title, String numbers, String analyze) {
        this.title = title;
        this.numbers = numbers;
        this.analyze = analyze;
    }
}

package org.skang.benchmarks.jasper;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import net.sf.jasperreports.engine.JRException;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperExportManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.util.JRSaver;
import net.sf.jasperreports.engine.xml.JRXmlLoader;

/** Compiles a design, or fills a compiled one from a table and writes it as PDF. */
public final class Jasper {
    private Jasper() {}

    /** Takes {@code compile DESIGN COMPILED} or {@code fill COMPILED URL TABLE PDF}. */
    public static void main(String[] arguments) throws JRException, SQLException, IOException {
        if (arguments[0].equals("compile")) {
            try (InputStream design = Jasper.class.getResourceAsStream("/" + arguments[1] + ".jrxml")) {
                JRSaver.saveObject(JasperCompileManager.compileReport(JRXmlLoader.load(design)), arguments[2]);
            }
            return;
        }
        try (Connection connection = DriverManager.getConnection(arguments[2])) {
            Map<String, Object> parameters = new HashMap<>(Map.of("table", arguments[3]));
            JasperExportManager.exportReportToPdfFile(
                    JasperFillManager.fillReport(arguments[1], parameters, connection), arguments[4]);
        }
    }
}

package org.freematerial.export;

import java.util.List;
import org.freematerial.fem.Model;
import org.freematerial.report.HtmlReport;
import org.freematerial.report.Scene;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.ResultWriter.View;
import org.freematerial.store.result.Run;
import org.jspecify.annotations.Nullable;

/** The files that show a result. */
public final class Views {
    private @Nullable Scene scene;

    private Views() {}

    /** The views share their work, so each run needs a list of its own. */
    public static List<View> forOneRun() {
        Views views = new Views();
        return List.of(
                new View(Layout.REPORT, run -> true, (run, out) -> HtmlReport.write(views.scene(run), out)),
                new View(
                        Layout.PICTURE,
                        run -> true,
                        (run, out) -> out.write(views.scene(run).picture())),
                new View(
                        Layout.SURFACE,
                        Views::isSolid,
                        (run, out) -> Stl.write(views.scene(run).surface(), out)));
    }

    private static boolean isSolid(Run run) {
        return run.structure().model().kind() == Model.Kind.SOLID;
    }

    private synchronized Scene scene(Run run) {
        if (scene == null) {
            scene = new Scene(run);
        }
        return scene;
    }
}

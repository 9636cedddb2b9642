package org.freematerial.export;

import java.util.List;
import org.freematerial.report.HtmlReport;
import org.freematerial.report.Scene;
import org.freematerial.report.SweepPlace;
import org.freematerial.store.result.DesignShape;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.ResultWriter.View;
import org.jspecify.annotations.Nullable;

/** The files that show a result. */
public final class Views {
    private @Nullable Scene scene;

    private Views() {}

    /** The views share their work, so each run needs a list of its own. */
    public static List<View> forOneRun(SweepPlace place) {
        Views views = new Views();
        return List.of(
                new View(Layout.REPORT, run -> true, (shape, out) -> HtmlReport.write(views.scene(shape), place, out)),
                new View(
                        Layout.PICTURE,
                        run -> true,
                        (shape, out) -> out.write(views.scene(shape).picture())),
                new View(
                        Layout.SURFACE,
                        DesignShape::hasSurface,
                        (shape, out) -> Stl.write(shape.cut().triangles(), out)));
    }

    private synchronized Scene scene(DesignShape shape) {
        if (scene == null) {
            scene = new Scene(shape);
        }
        return scene;
    }
}

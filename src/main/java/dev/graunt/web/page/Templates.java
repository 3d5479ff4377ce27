package dev.graunt.web.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;

/** The templates in {@code resources/templates}. The build checks each against its parameters. */
@CheckedTemplate(basePath = "")
final class Templates {
    private Templates() {}

    static native TemplateInstance overview(OverviewPage.Model page);

    static native TemplateInstance live(OverviewPage.Model page);

    static native TemplateInstance population(PopulationPage.Model page);

    static native TemplateInstance review(ReviewPage.Model page);

    static native TemplateInstance table(TablePage.Model page);

    static native TemplateInstance upload();

    static native TemplateInstance understood(UploadPage.Model page);

    static native TemplateInstance basis(BasisPage.Editor page);

    static native TemplateInstance preview(BasisPreview page);

    static native TemplateInstance refusal(String title, String detail);
}

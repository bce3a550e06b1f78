def test_the_demo_reports_prevalence_delay_and_its_true_disruption(demo):
    printed = demo[1].out
    assert "survivors, prevalence: people alive on 1 January" in printed
    assert "survivors, treatment delay: excess deaths" in printed
    assert "disrupted from April 2020 to August 2020" in printed

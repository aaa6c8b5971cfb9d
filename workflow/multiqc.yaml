title: Metabarcoding study
intro_text: false
show_analysis_paths: false
run_modules: [custom_content]
custom_content:
  order: [reads_left, libraries, samples, lengths, taxa]
# Names stay as they were typed, and nothing is sent anywhere.
fn_clean_sample_names: false
no_version_check: true
no_ai: true
make_data_dir: false

//! Says whether a text is a palindrome, and lists its palindromic words and phrases.
//!
//! `cargo run --example text_palindromes -- "Step on no pets"`

use strandkit_strings::text::Rules;

const SAMPLE: &str = "Anna took the kayak at noon. Was it a car or a cat I saw?";

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let text = if arguments.is_empty() {
        SAMPLE.to_owned()
    } else {
        arguments.join(" ")
    };
    let rules = Rules::relaxed();

    println!("text:        {text}");
    println!("palindrome:  {}", rules.is_palindrome(&text));
    for word in rules.words(&text, 3) {
        println!("word:        {}", &text[word]);
    }
    for phrase in rules.phrases(&text, 2..=50) {
        println!("phrase:      {}", &text[phrase]);
    }
}

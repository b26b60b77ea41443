//! Printing an expression and parsing it again gives the tree that went in, whatever parentheses were dropped.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::ast::{Item, Stmt};
use super::{LinkOptions, Log, StageKind, compile, link, parser, preprocess};

/// Fully parenthesised expressions of type `float`. Each names a variable, so that none of them folds.
fn float_expression() -> impl Strategy<Value = String> {
    use prop::sample::select;
    let leaves = ["a", "b", "(a++)", "(--b)", "(v.y)", "(v[1])", "(a * 0.1)", "(b + 1e30)"];
    select(leaves.map(String::from).to_vec()).prop_recursive(5, 48, 3, |float| {
        let comparison = (float.clone(), select(&["<", ">=", "==", "!="][..]), float.clone())
            .prop_map(|(left, operator, right)| format!("({left} {operator} {right})"));
        let logic = (
            comparison.clone(),
            select(&["&&", "||", "^^", "==", ","][..]),
            comparison.clone(),
            select(&["", "!"][..]),
        )
            .prop_map(|(left, operator, right, not)| format!("({not}({left} {operator} {right}))"));
        let condition = prop_oneof![
            comparison.clone(),
            (logic.clone(), select(&["&&", "||", "^^"][..]), logic)
                .prop_map(|(a, operator, b)| format!("({a} {operator} {b})")),
        ];
        prop_oneof![
            (float.clone(), select(&["+", "-", "*", "/", ","][..]), float.clone())
                .prop_map(|(left, operator, right)| format!("({left} {operator} {right})")),
            (select(&["-", "+", "a =", "b -=", "v.x *="][..]), float.clone())
                .prop_map(|(operator, operand)| format!("({operator} {operand})")),
            (condition, float.clone(), float.clone()).prop_map(|(test, yes, no)| format!("({test} ? {yes} : {no})")),
            (float.clone(), float.clone()).prop_map(|(x, y)| format!("max({x}, {y})")),
            float.clone().prop_map(|x| format!("((v * {x}).z)")),
            float.prop_map(|x| format!("((-v)[@int({x})$])")),
        ]
    })
}

/// The syntax tree of `statement`, as text with the positions cut out.
fn tree_of(statement: &str) -> String {
    let (source, mut log) = (format!("void main() {{ {statement} }}"), Log::default());
    let (tokens, language) =
        preprocess::run(StageKind::Fragment, source.as_bytes(), super::Offer::GLSL_120, &mut log).unwrap();
    let items = parser::parse(&tokens, language, &mut log).unwrap();
    let [Item::Function(main)] = &items[..] else { panic!("not one function: {source}") };
    let Some([Stmt::Expr(expression)]) = main.body.as_deref() else { panic!("not one expression: {source}") };
    let text = format!("{expression:?}");
    text.split("column: ").map(|piece| piece.trim_start_matches(|digit: char| digit.is_ascii_digit())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(120), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn print_then_parse_gives_the_same_tree(expression in float_expression()) {
        // The marks are around computed indices, which come out clamped.
        let marked = format!("gl_FragDepth = {expression};");
        let (statement, expected) = (marked.replace(['@', '$'], ""), marked.replace('@', "clamp(").replace('$', ", 0, 2)"));
        let source = format!("float a, b; vec3 v; void main() {{ {statement} }}");
        let shader = compile(StageKind::Fragment, source.as_bytes()).unwrap();
        let linked = link(&[&shader], &LinkOptions::default()).unwrap();
        let text = &linked.stages(false).fragment.as_ref().unwrap().source;
        let printed = text.lines().find(|line| line.contains("gl_FragDepth")).unwrap().replace("g_", "");
        prop_assert_eq!(tree_of(&printed), tree_of(&expected), "printed as {}", printed);
    }
}

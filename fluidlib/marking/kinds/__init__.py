"""The kinds of question, one module each. ``base.Kind`` says what each must be able to do."""

"""Prints ICU's and num2words' names for each number on standard input.

Usage: oracles.py LANGUAGE FORM ICU-RULE-SET
"""
import sys
from decimal import Decimal

import icu
from num2words import num2words

language, form, rule_set = sys.argv[1:]
names = icu.RuleBasedNumberFormat(icu.URBNFRuleSetTag.SPELLOUT, icu.Locale(language))
names.setDefaultRuleSet(rule_set)
for numeral in sys.stdin.read().split():
    # A double holds every whole number of 15 digits exactly.
    by_icu = names.format(float(numeral)).replace("\N{SOFT HYPHEN}", "")
    exact = Decimal(numeral) if "." in numeral else int(numeral)
    print(by_icu, num2words(exact, lang=language, to=form), sep="\t")

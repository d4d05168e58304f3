package ir

var tableForms []form

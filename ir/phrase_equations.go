package ir

var equationForms []form

package ir

var subroutineForms []form

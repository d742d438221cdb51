"""The query language: its trees and its parser."""

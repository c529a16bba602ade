"""What several machines share: the scissor stack, decks, guardrails and the chassis."""
